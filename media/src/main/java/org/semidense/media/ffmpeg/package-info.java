/** Internal. Decoding, through JavaCV's bindings of FFmpeg. */
@NullMarked
package org.semidense.media.ffmpeg;

import org.jspecify.annotations.NullMarked;
