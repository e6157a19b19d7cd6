export * from 'hookdux/react-redux';
