import org.jspecify.annotations.NullMarked;

/** A channel and a lock between processes, in a file. */
@NullMarked
module io.bchan.interprocess {
  requires transitive io.bchan.channel;
  requires jdk.unsupported; // Only for the option of opening a file without the page cache.
  requires static org.jspecify;

  exports io.bchan.interprocess;
}
