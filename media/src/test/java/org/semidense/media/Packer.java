package org.semidense.media;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;

/** Writes little-endian values: tightly, or aligned as CDR has them. */
final class Packer {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final boolean cdr;

  Packer(boolean cdr) {
    this.cdr = cdr;
  }

  Packer number(int bytes, long value) {
    while (cdr && out.size() % bytes != 0) {
      out.write(0);
    }
    for (int i = 0; i < bytes; i++) {
      out.write((int) (value >> (8 * i)));
    }
    return this;
  }

  Packer doubles(double... values) {
    for (double value : values) {
      number(8, Double.doubleToLongBits(value));
    }
    return this;
  }

  Packer raw(byte[] bytes) {
    out.writeBytes(bytes);
    return this;
  }

  Packer array(byte[] bytes) {
    return number(4, bytes.length).raw(bytes);
  }

  Packer sized(Packer other) {
    return array(other.bytes());
  }

  Packer text(String text) {
    return array((cdr ? text + "\0" : text).getBytes(StandardCharsets.UTF_8));
  }

  /** A field of a ROS 1 record's header. */
  Packer field(String name, String value) {
    return text(name + "=" + value);
  }

  Packer field(String name, int bytes, long value) {
    return sized(
        new Packer(false).raw((name + "=").getBytes(StandardCharsets.UTF_8)).number(bytes, value));
  }

  byte[] bytes() {
    return out.toByteArray();
  }
}
