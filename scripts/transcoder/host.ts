// What the transcoder imports. src/files/records/write/transcoder/transcoder.ts provides it.

/** Answers a `Question` about some text. */
export declare function answer(question: i32, from: i32, end: i32, scope: i32, variant: i32): f64;

/** Counts a selector or a topic that no ABI has. */
export declare function countUnknown(from: i32, end: i32): void;

/** Has the codec decode a line, which it counts from 0. */
export declare function decodeLine(from: i32, end: i32, line: i32): void;

/** Takes the rows of a table out of the memory. */
export declare function deliver(table: i32, from: i32, end: i32): void;

/** What is `Above` a frame, going by the frames that the host knows of. */
export declare function stateAbove(hash: i32, path: i32, depth: i32): i32;

/** Tells the host of the last frame that was taken here. */
export declare function resumeAfter(hash: i32, path: i32, depth: i32): void;
