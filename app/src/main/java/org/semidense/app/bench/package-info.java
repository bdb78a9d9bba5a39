/**
 * Internal. Maps a folder of sequences, each in a process of its own, and tabulates accuracy, time
 * and memory.
 */
@NullMarked
package org.semidense.app.bench;

import org.jspecify.annotations.NullMarked;
