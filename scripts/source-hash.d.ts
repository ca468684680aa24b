export function versionName(): string;
