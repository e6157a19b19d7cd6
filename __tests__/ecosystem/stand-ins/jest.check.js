it('runs hookdux', () => expect(require('./required.cjs').which).toBe('hookdux'));
