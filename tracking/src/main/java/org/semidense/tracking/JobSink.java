package org.semidense.tracking;

import org.semidense.core.store.DepthJob;

/** Where tracking sends its jobs for the depth thread. */
@FunctionalInterface
public interface JobSink {
  void put(DepthJob job) throws InterruptedException;
}
