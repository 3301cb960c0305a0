package io.bchan.checker.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A trace, of a spec or of compiled code. {@link TraceText} and {@link Html} show it.
 *
 * @param columns the names of the threads or processes, or just one name
 * @param target the name of the abstract spec whose actions the steps stand for, or ""
 */
public record Timeline(
    Kind kind,
    List<String> columns,
    List<TraceStep> steps,
    String target,
    @Nullable Allowed allowed) {
  /** What the steps are. */
  public enum Kind {
    /** Actions, each known by the variables that it changes. */
    ACTIONS,
    /** What threads do, an access at a time. */
    THREADS
  }
}
