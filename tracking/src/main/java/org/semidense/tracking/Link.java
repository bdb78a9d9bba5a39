package org.semidense.tracking;

import java.util.Optional;
import org.semidense.core.photometric.Reference;
import org.semidense.core.store.DepthJob;
import org.semidense.core.store.KeyframeStore;
import org.semidense.core.store.MapVersion;

/** Tracking's end of the pipeline: sends numbered jobs, and reads the versions that are due. */
final class Link {
  private final KeyframeStore store;
  private final JobSink sink;

  /** The number of the next job. */
  private int step;

  /** The last job whose reference was waited for. An older one must not take its place. */
  private int awaited = Integer.MIN_VALUE;

  Link(KeyframeStore store, JobSink sink) {
    this.store = store;
    this.sink = sink;
  }

  boolean isLive() {
    return store.isLive();
  }

  void send(DepthJob job) throws InterruptedException {
    sink.put(job);
    step++;
  }

  Optional<Reference> dueReference() throws InterruptedException {
    return store.references().at(Math.max(awaited, step - KeyframeStore.DEPTH_LAG));
  }

  /** Waits for the depth thread to finish every job so far. */
  Optional<Reference> newestReference() throws InterruptedException {
    awaited = step - 1;
    return store.references().await(awaited);
  }

  /** Whatever is there, which is repeatable only before the first job. */
  MapVersion latestMap() {
    return store.maps().latest();
  }

  MapVersion dueMap() throws InterruptedException {
    return store.maps().at(step - KeyframeStore.MAPPING_LAG - KeyframeStore.DEPTH_LAG);
  }

  /** Whether mapping has finished every job but the last, which only a live run may go by. */
  boolean isMappingIdle() {
    return store.maps().has(step - 2);
  }

  /** Waits for the mapping thread to finish every job so far. */
  MapVersion newestMap() throws InterruptedException {
    return store.maps().await(step - 1);
  }
}
