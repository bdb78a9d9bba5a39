package org.semidense.formats.splat;

import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.RowDirection;
import org.semidense.core.image.InputFrame;

/**
 * The input of a map's last recording, which can be read again.
 *
 * @param name what to call it in messages
 * @param bars a byte for each pixel, 0 in a black bar; null if there are none
 * @param frames opens it at its start. The stream is closed after use
 */
public record Footage(
    String name,
    int width,
    int height,
    RowDirection rows,
    byte @Nullable [] bars,
    Supplier<Stream<InputFrame>> frames) {}
