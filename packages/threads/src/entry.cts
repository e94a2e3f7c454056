// Piscina loads a thread with require(). If that meets an ES module and the thread is ended meanwhile, Node 20 aborts
// the whole process. An import can be interrupted safely.
export = import("./thread.js").then((thread) => thread.default);
