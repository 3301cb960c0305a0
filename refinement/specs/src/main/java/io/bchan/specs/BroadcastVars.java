package io.bchan.specs;

import io.vavr.collection.List;

/**
 * The state of {@link BroadcastSpec}. The slot at position k gets message k + 1, and those from
 * cleared up to the tail still hold theirs. The array of open subscriptions is kept sorted.
 */
record BroadcastVars(
    int tail,
    int cleared,
    int limit,
    List<Integer> open,
    List<Cursor> cursors,
    List<Reader> readers,
    List<Scanner> scanners) {
  /**
   * What others see of a subscription. Start is history: until the subscription starts, it is the
   * tail at which it was asked for.
   */
  record Cursor(int start, int taken, int finished) {
    static final int NOT_STARTED = -1;

    boolean started() {
      return taken != NOT_STARTED;
    }

    Cursor take() {
      return new Cursor(start, taken + 1, finished);
    }

    Cursor finish() {
      return new Cursor(start, taken, taken);
    }
  }

  /**
   * A subscription's own thread. It has seen a tail or a message, may take the messages below
   * runEnd, and has yet to look at the stages from 1 to stage. Out is history.
   */
  record Reader(Phase pc, int seen, int runEnd, int stage, List<Integer> out) {
    enum Phase {
      join,
      tail,
      start,
      idle,
      look,
      read,
      take,
      work,
      gone
    }

    static Reader at(Phase pc) {
      return new Reader(pc, 0, 0, 0, List.empty());
    }

    boolean subscribed() {
      return pc != Phase.join && pc != Phase.tail && pc != Phase.start;
    }

    boolean betweenCalls() {
      return pc == Phase.idle || pc == Phase.work;
    }

    Reader goTo(Phase to, int value) {
      return new Reader(to, value, runEnd, stage, out);
    }

    Reader run(Phase to, int end, int nextStage) {
      return new Reader(to, seen, end, nextStage, out);
    }

    Reader take() {
      return new Reader(Phase.work, 0, runEnd, stage, out.append(seen));
    }
  }

  /**
   * A sender or a clearer. It has seen a tail, and has yet to read the cursors in todo. It offers a
   * start to a subscription that has none. WasFull is history.
   */
  record Scanner(
      At pc, int seen, int floor, List<Integer> todo, int helped, int offer, boolean wasFull) {
    enum At {
      tail,
      limit,
      array,
      scan,
      help,
      put
    }

    static final Scanner IDLE = at(At.tail, 0, 0);

    static Scanner at(At pc, int seen, int floor) {
      return new Scanner(pc, seen, floor, List.empty(), 0, 0, false);
    }

    boolean scanned() {
      return pc == At.scan && todo.isEmpty();
    }

    Scanner afterLimit(int limit) {
      return seen < limit ? toPut() : at(At.array, seen, floor);
    }

    Scanner toPut() {
      return at(At.put, seen, 0);
    }

    Scanner toScan(List<Integer> rest) {
      return new Scanner(At.scan, seen, floor, rest, 0, 0, wasFull);
    }

    Scanner toHelp(int j, int start) {
      return new Scanner(At.help, seen, floor, todo, j, start, wasFull);
    }

    Scanner count(int j, int taken, boolean full) {
      return new Scanner(pc, seen, Math.min(floor, taken), todo.remove(j), 0, 0, wasFull || full);
    }
  }

  static BroadcastVars initial(int scanners, int subs) {
    return new BroadcastVars(
        0,
        0,
        0,
        List.empty(),
        List.fill(subs, new Cursor(0, Cursor.NOT_STARTED, 0)),
        List.fill(subs, Reader.at(Reader.Phase.join)),
        List.fill(scanners, Scanner.IDLE));
  }

  Cursor cursor(int j) {
    return cursors.get(j - 1);
  }

  Reader reader(int j) {
    return readers.get(j - 1);
  }

  Scanner scanner(int p) {
    return scanners.get(p - 1);
  }

  boolean live(int j) {
    return open.contains(j) && cursor(j).started();
  }

  /** Returns the message at a subscription's cursor, or 0 if that slot holds none. */
  int next(int j) {
    int at = cursor(j).taken;
    return cleared <= at && at < tail ? at + 1 : 0;
  }

  /** Returns how far a subscription has really finished, whatever its cursor says of that. */
  int doneWith(int j) {
    return cursor(j).taken - (reader(j).pc == Reader.Phase.work ? 1 : 0);
  }

  BroadcastVars with(int j, Cursor to) {
    return new BroadcastVars(
        tail, cleared, limit, open, cursors.update(j - 1, to), readers, scanners);
  }

  BroadcastVars with(int j, Reader to) {
    return new BroadcastVars(
        tail, cleared, limit, open, cursors, readers.update(j - 1, to), scanners);
  }

  BroadcastVars with(int p, Scanner to) {
    return new BroadcastVars(
        tail, cleared, limit, open, cursors, readers, scanners.update(p - 1, to));
  }

  BroadcastVars setLimit(int to) {
    return new BroadcastVars(tail, cleared, to, open, cursors, readers, scanners);
  }

  /** A compare-and-set of a slot, which fails if the slot has been filled. */
  BroadcastVars putAt(int at) {
    int after = at == tail ? tail + 1 : tail;
    return new BroadcastVars(after, cleared, limit, open, cursors, readers, scanners);
  }

  /** A compare-and-set of a cursor, which fails if the subscription has started. */
  BroadcastVars startAt(int j, int at) {
    return cursor(j).started() ? this : with(j, new Cursor(at, at, 0));
  }

  BroadcastVars clearBelow(int at) {
    return new BroadcastVars(tail, Math.max(cleared, at), limit, open, cursors, readers, scanners);
  }

  BroadcastVars enter(int j) {
    return open.contains(j) ? this : withOpen(open.append(j).sorted());
  }

  /** Nobody uses a closed subscription's values, so they are reset to save states. */
  BroadcastVars leave(int j) {
    return withOpen(open.remove(j))
        .with(j, new Cursor(0, 0, 0))
        .with(j, Reader.at(Reader.Phase.gone));
  }

  private BroadcastVars withOpen(List<Integer> to) {
    return new BroadcastVars(tail, cleared, limit, to, cursors, readers, scanners);
  }
}
