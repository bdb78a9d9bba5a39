package org.semidense.media.bag;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.semidense.formats.BadInputException;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteException;

/** A ROS 2 bag's SQLite file, which has a table of topics and a table of messages. */
final class SqliteFile implements BagFile {
  static final String MAGIC = "SQLite format 3";

  private final Connection database;
  private final Map<Long, Topic> topics = new HashMap<>();
  private @Nullable ResultSet rows;
  private boolean ended;

  SqliteFile(String name, Path path) throws IOException {
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(true);
    try {
      // Immutable, or SQLite would put its own files beside the input.
      database = config.createConnection("jdbc:sqlite:" + path.toUri() + "?immutable=1");
    } catch (SQLException | LinkageError e) {
      throw new BadInputException(name + " cannot be opened by SQLite: " + e.getMessage() + ".", e);
    }
    try (Statement query = database.createStatement()) {
      // This lets a file be read that is shorter than its header says.
      query.execute("PRAGMA writable_schema = ON");
      // A view in a table's place could compute for ever.
      ResultSet tables =
          query.executeQuery(
              "SELECT count(*) FROM sqlite_master WHERE name IN ('topics', 'messages')"
                  + " AND sql LIKE 'CREATE TABLE%'");
      if (!tables.next() || tables.getInt(1) != 2) {
        throw new SQLException("it is a database, but has no tables of topics and messages");
      }
      ResultSet row =
          query.executeQuery(
              "SELECT id, name, type, serialization_format FROM topics LIMIT " + MAX_TOPICS);
      while (row.next()) {
        topics.put(row.getLong(1), new Topic(text(row, 2), text(row, 3), text(row, 4)));
      }
    } catch (SQLException e) {
      close();
      throw damage(e);
    }
  }

  /** Where a recorder that died may have left its last messages. */
  static Path writeAheadLog(Path file) {
    return file.resolveSibling(file.getFileName() + "-wal");
  }

  /**
   * The bytes of a last page that is cut short, which SQLite would fill up with zeros and read as
   * data. The header gives a page's size, with 1 for 65,536.
   */
  static long strayBytes(Path file) throws IOException {
    try (ByteStream in = ByteStream.open(file, 0)) {
      byte[] header = in.readNBytes(18);
      if (header.length < 18
          || !new String(header, StandardCharsets.ISO_8859_1).startsWith(MAGIC)) {
        return 0;
      }
      int page = (header[16] & 0xff) << 8 | (header[17] & 0xff) << 16;
      return page == 0 ? 0 : Files.size(file) % page;
    }
  }

  /** Moves a write-ahead log into its database. This changes both, so it is for a copy. */
  static void recover(Path copy) throws IOException {
    try (Connection database = new SQLiteConfig().createConnection("jdbc:sqlite:" + copy.toUri());
        Statement query = database.createStatement()) {
      query.execute("PRAGMA wal_checkpoint(TRUNCATE)");
    } catch (SQLException e) {
      throw damage(e);
    }
  }

  private static String text(ResultSet row, int column) throws SQLException {
    return String.valueOf(row.getString(column));
  }

  /** There is no index of counts, but a pass that wants no message leaves the images unread. */
  @Override
  public Optional<Map<Topic, Long>> counts() {
    return Optional.empty();
  }

  @Override
  public @Nullable BagMessage next(Predicate<Topic> wanted) throws IOException {
    try {
      if (rows == null && !ended) {
        rows =
            database
                .createStatement()
                .executeQuery("SELECT rowid, topic_id, timestamp, length(data) FROM messages");
      }
      while (!ended && rows != null && rows.next()) {
        Topic topic = topics.get(rows.getLong(2));
        if (topic != null && wanted.test(topic)) {
          return new BagMessage(topic, rows.getLong(3), data(rows.getLong(1), rows.getLong(4)));
        }
      }
      ended = true;
      return null;
    } catch (SQLException e) {
      ended = true;
      throw damage(e);
    }
  }

  private byte[] data(long row, long length) throws SQLException, IOException {
    ByteStream.requireWithin(length, ByteStream.MAX_MESSAGE_BYTES);
    try (Statement query = database.createStatement()) {
      ResultSet found = query.executeQuery("SELECT data FROM messages WHERE rowid = " + row);
      byte[] data = found.next() ? found.getBytes(1) : null;
      return data == null ? new byte[0] : data;
    }
  }

  private static IOException damage(SQLException cause) {
    return new IOException(
        cause instanceof SQLiteException ? "its database is broken" : cause.getMessage(), cause);
  }

  @Override
  public void close() throws IOException {
    try {
      database.close();
    } catch (SQLException e) {
      throw damage(e);
    }
  }
}
