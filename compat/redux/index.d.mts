export * from 'hookdux/redux';
