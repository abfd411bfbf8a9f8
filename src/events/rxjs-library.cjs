// Importing 'rxjs' loads over 200 files, and even the paths below load 20, which is a fifth of an app's start. So they
// load when an app first asks for a stream. They give the very classes that the user's own imports do.

exports.loadObservable = () => require('rxjs/internal/Observable').Observable;
exports.loadUnsubscriptionError = () => require('rxjs/internal/util/UnsubscriptionError').UnsubscriptionError;
