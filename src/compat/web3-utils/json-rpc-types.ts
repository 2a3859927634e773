type Id = string | number | undefined;
type Version = '2.0' | '1.0';
/** What a result or an error's data is, unless the caller says. */
export type JsonRpcResult = string | number | boolean | Record<string, unknown>;

interface Envelope {
  readonly jsonrpc: Version;
  readonly id: Id;
}

/** A complete request. */
export interface Request<Params = unknown[]> extends Envelope {
  readonly method: string;
  readonly params?: Params;
}

/** A request before `toPayload` has completed it. */
export type DraftRequest<Params = unknown[]> = Partial<Envelope> &
  Omit<Request<Params>, keyof Envelope>;

/** A response with a result. */
export interface Success<Result = JsonRpcResult> extends Envelope {
  readonly result: Result;
  readonly error?: never;
}

/** A response with an error. */
export interface Failure<Data = JsonRpcResult> extends Envelope {
  readonly error: { readonly code: number; readonly message: string; readonly data?: Data };
  readonly result?: never;
}

/** A message of a subscription. */
export interface Notification<Result = JsonRpcResult> extends Omit<Envelope, 'id'> {
  readonly id?: Id;
  readonly method: string;
  readonly params: { readonly subscription: string; readonly result: Result };
  readonly result?: never;
  readonly error?: never;
}

/** The response that opens a subscription. */
export interface SubscriptionResult {
  readonly jsonrpc: string;
  readonly id: number;
  readonly result: string;
  readonly method: never;
  readonly params: never;
}

/** The responses to a batch of requests. */
export type Batch<Result, Data> = (Success<Result> | Failure<Data>)[];

/** Anything that a node sends. */
export type Response<Result = JsonRpcResult, Data = JsonRpcResult> =
  Success<Result> | Failure<Data> | Notification<Result> | Batch<Result, Data>;
