package io.bchan.checker;

import java.util.List;
import java.util.Map;

/** A drawing of part of a state, for a {@link TracePage}. All its strings are shown as text. */
public sealed interface Figure {
  /**
   * One box of a figure.
   *
   * @param text what the box holds
   * @param caption the small print beside it, or ""
   * @param lit whether it stands out, as a slot in use does
   */
  record Cell(String text, String caption, boolean lit) {}

  /**
   * Boxes side by side.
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
   * Boxes in a circle, with pointers at them.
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
