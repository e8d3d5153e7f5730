package dev.belljar.time.internal.scheduler;

import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;

/** The tasks of one {@code invokeAll} or {@code invokeAny}. */
interface Invocation<T> {

    List<Future<T>> invokeAll() throws InterruptedException;

    T invokeAny() throws InterruptedException, ExecutionException, TimeoutException;
}
