// The kernel's only import.

/** Throws, naming the point or scalar whose encoding starts at this address. */
export declare function refuse(address: usize): void;
