package org.semidense.media;

import io.airlift.compress.zstd.ZstdOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorOutputStream;

/** Writes small bags of every kind. */
public final class Bags {
  private static final int CHUNK_MESSAGES = 8;

  private Bags() {}

  /** Writes a bag. The kind is ros1, mcap or db3, with any compression after a dash. */
  public static Path write(Path file, String kind, List<RosMessage> messages) throws IOException {
    String compression = kind.replaceFirst("\\w+-?", "");
    List<RosMessage> topics =
        messages.stream()
            .map(RosMessage::topic)
            .distinct()
            .map(
                name ->
                    messages.stream()
                        .filter(one -> one.topic().equals(name))
                        .findFirst()
                        .orElseThrow())
            .toList();
    if (kind.startsWith("db3")) {
      return sqlite(file, compression, topics, messages);
    }
    return Files.write(
        file,
        kind.startsWith("ros1")
            ? ros1(compression, topics, messages)
            : mcap(compression, topics, messages));
  }

  static byte[] packed(String compression, byte[] bytes) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (OutputStream packer =
        switch (compression) {
          case "bz2" -> new BZip2CompressorOutputStream(out, 1);
          case "lz4" ->
              new FramedLZ4CompressorOutputStream(
                  out,
                  new FramedLZ4CompressorOutputStream.Parameters(
                      FramedLZ4CompressorOutputStream.BlockSize.K64));
          case "zstd" -> new ZstdOutputStream(out);
          default -> out;
        }) {
      packer.write(bytes);
    }
    return out.toByteArray();
  }

  private static int id(List<RosMessage> topics, RosMessage message) {
    return topics.stream().map(RosMessage::topic).toList().indexOf(message.topic()) + 1;
  }

  private static byte[] ros1(String compression, List<RosMessage> topics, List<RosMessage> messages)
      throws IOException {
    Packer connections = new Packer(false);
    Packer counts = new Packer(false);
    for (RosMessage topic : topics) {
      connections
          .sized(op(7).field("conn", 4, id(topics, topic)).field("topic", topic.topic()))
          .sized(new Packer(false).field("type", topic.type()));
      counts.number(4, id(topics, topic)).number(4, count(messages, topic));
    }
    Packer chunks = new Packer(false);
    for (int first = 0; first < messages.size(); first += CHUNK_MESSAGES) {
      Packer records = first == 0 ? new Packer(false).raw(connections.bytes()) : new Packer(false);
      for (RosMessage one :
          messages.subList(first, Math.min(messages.size(), first + CHUNK_MESSAGES))) {
        long time = one.loggedNanos() / 1_000_000_000 | one.loggedNanos() % 1_000_000_000 << 32;
        records
            .sized(op(2).field("conn", 4, id(topics, one)).field("time", 8, time))
            .array(one.data(false));
      }
      chunks
          .sized(
              op(5)
                  .field("compression", compression.isEmpty() ? "none" : compression)
                  .field("size", 4, records.bytes().length))
          .array(packed(compression, records.bytes()));
    }
    int index = ros1Start(0).bytes().length + chunks.bytes().length;
    return ros1Start(index)
        .raw(chunks.bytes())
        .raw(connections.bytes())
        .sized(op(6))
        .sized(counts)
        .bytes();
  }

  private static Packer ros1Start(long index) {
    return new Packer(false)
        .raw("#ROSBAG V2.0\n".getBytes(StandardCharsets.US_ASCII))
        .sized(op(3).field("index_pos", 8, index))
        .number(4, 0);
  }

  private static Packer op(int code) {
    return new Packer(false).field("op", 1, code);
  }

  private static long count(List<RosMessage> messages, RosMessage topic) {
    return messages.stream().filter(one -> one.topic().equals(topic.topic())).count();
  }

  private static byte[] mcap(String compression, List<RosMessage> topics, List<RosMessage> messages)
      throws IOException {
    byte[] magic = "\u0089MCAP0\r\n".getBytes(StandardCharsets.ISO_8859_1);
    Packer channels = new Packer(false);
    Packer counts = new Packer(false);
    for (RosMessage topic : topics) {
      int id = id(topics, topic);
      record(
          channels,
          3,
          new Packer(false)
              .number(2, id)
              .text(topic.type().replace("/", "/msg/"))
              .text("ros2msg")
              .text(""));
      record(
          channels,
          4,
          new Packer(false)
              .number(2, id)
              .number(2, id)
              .text(topic.topic())
              .text("cdr")
              .number(4, 0));
      counts.number(2, id).number(8, count(messages, topic));
    }
    Packer file = new Packer(false).raw(magic).raw(channels.bytes());
    for (int first = 0; first < messages.size(); first += CHUNK_MESSAGES) {
      Packer records = new Packer(false);
      for (RosMessage one :
          messages.subList(first, Math.min(messages.size(), first + CHUNK_MESSAGES))) {
        record(
            records,
            5,
            new Packer(false)
                .number(2, id(topics, one))
                .number(4, 0)
                .number(8, one.loggedNanos())
                .number(8, 0)
                .raw(one.data(true)));
      }
      byte[] stored = packed(compression, records.bytes());
      record(
          file,
          6,
          new Packer(false)
              .raw(new byte[16])
              .number(8, records.bytes().length)
              .number(4, 0)
              .text(compression)
              .number(8, stored.length)
              .raw(stored));
    }
    int summary = file.bytes().length;
    record(file.raw(channels.bytes()), 11, new Packer(false).raw(new byte[42]).sized(counts));
    record(file, 2, new Packer(false).number(8, summary).raw(new byte[12]));
    return file.raw(magic).bytes();
  }

  private static void record(Packer into, int op, Packer fields) {
    into.number(1, op).number(8, fields.bytes().length).raw(fields.bytes());
  }

  /** A compression is that of each message. */
  private static Path sqlite(
      Path file, String compression, List<RosMessage> topics, List<RosMessage> messages)
      throws IOException {
    try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + file);
        Statement query = database.createStatement()) {
      query.execute("PRAGMA page_size = 1024");
      database.setAutoCommit(false);
      query.execute(
          "CREATE TABLE topics(id INTEGER PRIMARY KEY, name, type, serialization_format)");
      query.execute("CREATE TABLE messages(id INTEGER PRIMARY KEY, topic_id, timestamp, data)");
      for (RosMessage topic : topics) {
        query.execute(
            "INSERT INTO topics VALUES (NULL, '"
                + topic.topic()
                + "', '"
                + topic.type().replace("/", "/msg/")
                + "', 'cdr')");
      }
      PreparedStatement insert =
          database.prepareStatement("INSERT INTO messages VALUES (NULL, ?, ?, ?)");
      for (RosMessage one : messages) {
        insert.setInt(1, id(topics, one));
        insert.setLong(2, one.loggedNanos());
        insert.setBytes(3, packed(compression, one.data(true)));
        insert.execute();
      }
      database.commit();
      return file;
    } catch (SQLException e) {
      throw new IOException(e);
    }
  }
}
