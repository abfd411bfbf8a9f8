import type { Observable, UnsubscriptionError } from 'rxjs';

export function loadObservable(): typeof Observable;
export function loadUnsubscriptionError(): typeof UnsubscriptionError;
