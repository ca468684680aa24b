/** Why this should not be a kiosk's passcode, if it should not. */
export function passcodeProblem(passcode: string): string | undefined {
  if (!/^\d{6,12}$/.test(passcode)) return 'A passcode has 6 to 12 digits.';
  const isEasy = /^(\d)\1+$/.test(passcode) || '01234567890 09876543210'.includes(passcode);
  return isEasy ? 'That passcode is too easy to guess. Choose another.' : undefined;
}
