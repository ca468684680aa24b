/** What the benchmark times, in order. */
export const BENCH_STEPS = {
  encrypt: 'Encrypt a ballot, with its proofs',
  verifyBallot: "Check a ballot's signature and proofs",
  mix: 'Shuffle, and prove it',
  verifyMix: 'Check a shuffle',
  decryptBallot: 'Decrypt a whole ballot: three guardians, with proofs',
  verifyDecryption: 'Check that decryption',
} as const;

export type BenchStep = keyof typeof BENCH_STEPS;
