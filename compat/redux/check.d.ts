declare const verdict: string;
export = verdict;
