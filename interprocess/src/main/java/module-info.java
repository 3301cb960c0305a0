import org.jspecify.annotations.NullMarked;

/**
 * Provides a channel and a lock that several processes share through a file. It needs no JVM flags
 * and no native code, and has been tested on Linux only.
 *
 * @since 0.2.0
 */
@NullMarked
module io.bchan.interprocess {
  requires transitive io.bchan.channel;
  requires jdk.unsupported; // Only for the option of opening a file without the page cache.
  requires static org.jspecify;

  exports io.bchan.interprocess;
}
