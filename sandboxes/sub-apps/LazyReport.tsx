import { useEffect, useState } from 'react';
import { TIMEOUT_MS } from '../request';

type ReportModule = typeof import('./Report');

let loading: Promise<ReportModule> | undefined;
let failures = 0;

function loadReport(): Promise<ReportModule> {
  // A browser may remember that an import failed, so each retry asks Vite for a new address.
  const address = `./Report.tsx?retry=${failures}`;
  loading ??= new Promise<ReportModule>((resolve, reject) => {
    (failures ? import(/* @vite-ignore */ address) : import('./Report')).then(resolve, reject);
    setTimeout(() => reject(new Error('The server took too long to answer.')), TIMEOUT_MS);
  }).catch((error: unknown) => {
    loading = undefined;
    failures++;
    throw error;
  });
  return loading;
}

/** React's `lazy` keeps a failure for good, so this loads the report itself. */
export function LazyReport() {
  const [result, setResult] = useState<ReportModule | 'loading' | 'failed'>('loading');
  useEffect(() => {
    if (result === 'loading') loadReport().then(setResult, () => setResult('failed'));
  }, [result]);

  if (result === 'loading') return <p>Loading the report…</p>;
  if (result !== 'failed') return <result.default />;
  return (
    <p role="alert">
      The report could not be loaded. <button onClick={() => setResult('loading')}>Retry</button>
    </p>
  );
}
