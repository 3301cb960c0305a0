package io.bchan.explorer.internal.search;

import io.bchan.explorer.internal.vm.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The states that a search has reached, by fingerprint, and the fair steps between them. */
final class Graph {
  static final class Node {
    final int id;
    final long fingerprint;

    /** The threads whose steps from here have yet to be taken. */
    int open;

    /** The threads whose spins from here have been run out. */
    int ranOut;

    /** Those of them whose spins, reading fresh values, came to an end. */
    int runsOut;

    int cost;
    long exact;

    /** Dropped once nothing more will start from it. */
    @Nullable State state;

    @Nullable Node parent;
    @Nullable Move move;

    /** Whether an end is known to be within reach. */
    boolean good;

    boolean hasFairStep;

    /** Whether the machine's last resort has been tried from here. */
    boolean hasResorted;

    /** The newest fair step that leads here, or -1. */
    int lastEdge = -1;

    Node(int id, long fingerprint) {
      this.id = id;
      this.fingerprint = fingerprint;
    }

    List<Move> path() {
      List<Move> moves = new ArrayList<>();
      for (Node node = this; node != null && node.move != null; node = node.parent) {
        moves.add(node.move);
      }
      Collections.reverse(moves);
      return moves;
    }
  }

  private final List<Node> nodes = new ArrayList<>();

  /** An open-addressed table of pairs: a fingerprint, and its node's number plus one. */
  private long[] table = new long[1 << 11];

  /** Pairs: a step's source, and the previous step with the same target. */
  private int[] edges = new int[1 << 10];

  private int edgeCount;

  int size() {
    return nodes.size();
  }

  @Nullable Node find(long fingerprint) {
    long id = table[slot(fingerprint) + 1];
    return id == 0 ? null : nodes.get((int) id - 1);
  }

  Node add(long fingerprint) {
    Node node = new Node(nodes.size(), fingerprint);
    nodes.add(node);
    if (4 * nodes.size() > table.length) {
      table = new long[4 * table.length];
      nodes.forEach(this::enter);
    } else {
      enter(node);
    }
    return node;
  }

  void addFairStep(Node from, Node to) {
    from.hasFairStep = true;
    if (to.good) {
      from.good = true;
    } else if (from != to) {
      if (edgeCount == edges.length) {
        edges = Arrays.copyOf(edges, 2 * edgeCount);
      }
      edges[edgeCount] = from.id;
      edges[edgeCount + 1] = to.lastEdge;
      to.lastEdge = edgeCount;
      edgeCount += 2;
    }
  }

  /**
   * Finds a state from which fair steps lead neither to an end nor to anything unexplored, and lead
   * only to states from which they lead back.
   */
  @Nullable Node stuck() {
    BitSet reached = new BitSet(nodes.size());
    int[] stack = new int[nodes.size()];
    for (Node node : nodes) {
      if (node.good || node.open != 0) {
        markBackwards(node, reached, stack);
      }
    }
    // Whatever the last root leads to must lead back to it, or it would have marked that root.
    Node last = null;
    for (int id = reached.previousClearBit(nodes.size() - 1);
        id >= 0;
        id = reached.previousClearBit(id)) {
      last = nodes.get(id);
      markBackwards(last, reached, stack);
    }
    return last;
  }

  private void markBackwards(Node root, BitSet reached, int[] stack) {
    int top = 0;
    if (!reached.get(root.id)) {
      reached.set(root.id);
      stack[top++] = root.id;
    }
    while (top > 0) {
      for (int edge = nodes.get(stack[--top]).lastEdge; edge >= 0; edge = edges[edge + 1]) {
        if (!reached.get(edges[edge])) {
          reached.set(edges[edge]);
          stack[top++] = edges[edge];
        }
      }
    }
  }

  private void enter(Node node) {
    int slot = slot(node.fingerprint);
    table[slot] = node.fingerprint;
    table[slot + 1] = node.id + 1L;
  }

  private int slot(long fingerprint) {
    int mask = table.length - 2;
    int slot = (int) fingerprint & mask;
    while (table[slot + 1] != 0 && table[slot] != fingerprint) {
      slot = (slot + 2) & mask;
    }
    return slot;
  }
}
