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

  Link(KeyframeStore store, JobSink sink) {
    this.store = store;
    this.sink = sink;
  }

  void send(DepthJob job) throws InterruptedException {
    sink.put(job);
    step++;
  }

  Optional<Reference> dueReference() throws InterruptedException {
    return store.references().at(step - KeyframeStore.DEPTH_LAG);
  }

  /** Waits for the depth thread to finish every job so far. */
  Optional<Reference> newestReference() throws InterruptedException {
    return store.references().await(step - 1);
  }

  /** Whatever is there, which is repeatable only before the first job. */
  MapVersion latestMap() {
    return store.maps().latest();
  }

  MapVersion dueMap() throws InterruptedException {
    return store.maps().at(step - KeyframeStore.MAPPING_LAG - KeyframeStore.DEPTH_LAG);
  }

  /** Waits for the mapping thread to finish every job so far. */
  MapVersion newestMap() throws InterruptedException {
    return store.maps().await(step - 1);
  }
}
