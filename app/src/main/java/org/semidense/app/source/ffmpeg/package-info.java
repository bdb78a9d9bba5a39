/** Internal. Decoding, through JavaCV's bindings of FFmpeg. */
@NullMarked
package org.semidense.app.source.ffmpeg;

import org.jspecify.annotations.NullMarked;
