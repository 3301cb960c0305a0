import org.jspecify.annotations.NullMarked;

/** The check and verify commands. */
@NullMarked
module io.bchan.cli {
  requires info.picocli;
  requires io.bchan.explorer;
  requires io.bchan.specs;
  requires static org.jspecify;

  opens io.bchan.cli to
      info.picocli;
}
