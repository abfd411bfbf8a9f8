// Importing 'rxjs' loads over 200 files, which takes longer than all the rest of start-up. These paths, which RxJS
// exports, load a tenth of them, and give the very classes that the user's own imports do.
export { Observable } from 'rxjs/internal/Observable';
export { Subject } from 'rxjs/internal/Subject';
export { Subscription } from 'rxjs/internal/Subscription';
export { isObservable } from 'rxjs/internal/util/isObservable';
