// Every export here is also a member of `jsonRpc`.
import { isRecord } from '../../is-record.js';
import type {
  Batch,
  DraftRequest,
  Failure,
  Notification,
  Request,
  Response,
  SubscriptionResult,
  Success,
} from './json-rpc-types.js';
import { isNullish } from './objects.js';
import { uuidV4 } from './random.js';

/** The last id given out, once `setRequestIdStart` has asked for counting. */
let lastId: number | undefined;

function isMessage(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && value.jsonrpc === '2.0';
}

function isReply(value: unknown): value is Record<string, unknown> {
  return isMessage(value) && (typeof value.id === 'number' || typeof value.id === 'string');
}

/** Whether a response's error has one of the codes that JSON-RPC 2.0 defines. */
export function isResponseRpcError({ error: { code } }: Failure): boolean {
  const isServerError = code >= -32099 && code <= -32000;
  return isServerError || [-32700, -32600, -32601, -32602, -32603].includes(code);
}

/** Whether a response has an id and a result, and no error. */
export function isResponseWithResult<Result = unknown, Data = unknown>(
  response: Response<Result, Data>,
): response is Success<Result> {
  return isReply(response) && 'result' in response && isNullish(response.error);
}

/** Whether a response has an id and an error, and no result. */
export function isResponseWithError<Data = unknown, Result = unknown>(
  response: Response<Result, Data>,
): response is Failure<Data> {
  const { result } = response as Failure<Data>;
  return isReply(response) && 'error' in response && isNullish(result);
}

/** Whether a message has a method and its parameters. */
export function isResponseWithNotification<Result>(
  response: Notification<Result> | SubscriptionResult,
): response is Notification<Result> {
  return isMessage(response) && !isNullish(response.method) && !isNullish(response.params);
}

/** Whether a message has an id and a result. */
export function isSubscriptionResult<Result>(
  response: Notification<Result> | SubscriptionResult,
): response is SubscriptionResult {
  return isMessage(response) && 'id' in response && 'result' in response;
}

/** Whether a response has either a result or an error. */
export function validateResponse<Result = unknown, Data = unknown>(
  response: Response<Result, Data>,
): boolean {
  return isResponseWithResult(response) || isResponseWithError(response);
}

/** Like `validateResponse`, for one response or a batch. */
export function isValidResponse<Result = unknown, Data = unknown>(
  response: Response<Result, Data>,
): boolean {
  return Array.isArray(response) ? response.every(validateResponse) : validateResponse(response);
}

/** Whether a response is an array of valid responses, and not empty. */
export function isBatchResponse<Result = unknown, Data = unknown>(
  response: Response<Result, Data>,
): response is Batch<Result, Data> {
  return Array.isArray(response) && response.length > 0 && isValidResponse(response);
}

/** Makes request ids count up from after `start`. With undefined they are UUIDs again. */
export function setRequestIdStart(start: number | undefined): void {
  lastId = start;
}

/** A request with its version and id filled in. */
export function toPayload<Params = unknown[]>(
  request: DraftRequest<Params>,
): Request<Params> | Request[] {
  if (lastId !== undefined) lastId++;
  return {
    jsonrpc: request.jsonrpc ?? '2.0',
    id: request.id ?? lastId ?? uuidV4(),
    method: request.method,
    params: request.params ?? undefined,
  };
}

/** `toPayload` for each request. */
export function toBatchPayload(requests: DraftRequest<unknown>[]): Request[] {
  return requests.map((request) => toPayload(request) as Request);
}

/** Whether a request is an array, and not empty. */
export function isBatchRequest(request: Request[] | DraftRequest<unknown>): request is Request[] {
  return Array.isArray(request) && request.length > 0;
}
