package org.semidense.engine.pipeline;

import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** A named thread that works off a bounded queue, and keeps count of the time that it works. */
final class Stage<T> {
  /** A piece of a stage's work. */
  @FunctionalInterface
  interface Work<T> {
    void accept(T item) throws InterruptedException;
  }

  /** What a stage does once its queue has ended. */
  @FunctionalInterface
  interface Ending {
    void run() throws InterruptedException;
  }

  private final BlockingQueue<Optional<T>> queue;
  private final AtomicLong busyNanos = new AtomicLong();
  private final Thread thread;

  Stage(String name, int capacity, Work<T> work, Ending ending, Consumer<Throwable> onFault) {
    queue = new ArrayBlockingQueue<>(capacity);
    thread = new Thread(() -> run(work, ending, onFault), name);
    thread.setDaemon(true);
  }

  void start() {
    thread.start();
  }

  /** Waits for room. Returns false if the thread has ended, so that no producer hangs. */
  boolean put(T item) throws InterruptedException {
    return enqueue(Optional.of(item));
  }

  boolean isFull() {
    return queue.remainingCapacity() == 0;
  }

  /** Lets the thread work off its queue and end. */
  void end() throws InterruptedException {
    enqueue(Optional.empty());
  }

  void join() throws InterruptedException {
    thread.join();
  }

  void interrupt() {
    thread.interrupt();
  }

  /** The time spent on items so far, which includes waiting for the other threads' results. */
  double seconds() {
    return busyNanos.get() * 1e-9;
  }

  private boolean enqueue(Optional<T> item) throws InterruptedException {
    while (thread.isAlive()) {
      if (queue.offer(item, 100, TimeUnit.MILLISECONDS)) {
        return true;
      }
    }
    return false;
  }

  private void run(Work<T> work, Ending ending, Consumer<Throwable> onFault) {
    try {
      for (Optional<T> item = queue.take(); item.isPresent(); item = queue.take()) {
        long begun = System.nanoTime();
        work.accept(item.get());
        busyNanos.addAndGet(System.nanoTime() - begun);
      }
      ending.run();
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    } catch (RuntimeException | Error fault) {
      onFault.accept(fault);
    } finally {
      queue.clear();
    }
  }
}
