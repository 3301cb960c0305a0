package io.bchan.checker;

import java.util.List;
import java.util.Map;

/**
 * A drawing of part of a state, which makes a {@link TracePage} easier to follow. Give a spec its
 * figures with {@link Spec#drawing}. All their strings are shown as text.
 *
 * <pre>{@code
 * Spec<Integer> counter = Spec.of("Counter", 0)
 *     .action("add", n -> n < 5, n -> n + 1)
 *     .drawing(n -> List.of(
 *         new Figure.Row("count", List.of(new Figure.Cell(n.toString(), "", n == 5)))));
 * }</pre>
 */
public sealed interface Figure {
  /**
   * One box in a {@link Row} or a {@link Wheel}.
   *
   * <pre>{@code
   * Figure.Cell cell = new Figure.Cell("apple", "slot 0", true);
   * }</pre>
   *
   * @param text what the box holds
   * @param caption the small print beside it, or ""
   * @param lit whether it stands out, as a slot in use does
   */
  record Cell(String text, String caption, boolean lit) {}

  /**
   * A figure of boxes side by side, such as the elements of a list.
   *
   * <pre>{@code
   * Figure row = new Figure.Row("queue", List.of(new Figure.Cell("apple", "", true)));
   * }</pre>
   *
   * @param label the name of the row
   * @param cells the boxes, from the left
   */
  record Row(String label, List<Cell> cells) implements Figure {
    /** Copies the cells. */
    public Row {
      cells = List.copyOf(cells);
    }
  }

  /**
   * A figure of boxes in a circle, with pointers to them, such as a ring buffer.
   *
   * <pre>{@code
   * List<Figure.Cell> slots = Collections.nCopies(4, new Figure.Cell("", "", false));
   * Figure ring = new Figure.Wheel("buffer", slots, Map.of("head", 0, "tail", 2));
   * }</pre>
   *
   * @param label the name in the middle
   * @param cells the boxes, clockwise from the top
   * @param pointers named values, each of which points at a box modulo the number of boxes
   */
  record Wheel(String label, List<Cell> cells, Map<String, Integer> pointers) implements Figure {
    /** Copies the cells and the pointers. */
    public Wheel {
      cells = List.copyOf(cells);
      pointers = Map.copyOf(pointers);
    }
  }
}
