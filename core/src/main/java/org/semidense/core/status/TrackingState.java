package org.semidense.core.status;

/** Whether frames are getting poses. */
public enum TrackingState {
  /** No map has begun yet. */
  STARTING,
  TRACKING,
  /** Looking for a mapped place, and for the start of a new map. */
  LOST
}
