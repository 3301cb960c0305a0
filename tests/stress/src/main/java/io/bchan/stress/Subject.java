package io.bchan.stress;

import io.bchan.explorer.Recipe;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.net.URL;
import java.util.List;
import java.util.concurrent.locks.Lock;

/**
 * A user's queue or lock: how to make it, and what the user says that it allows. It reaches other
 * JVMs in serial form, so no name or path has to survive jcstress's splitting of JVM options.
 */
public record Subject(
    String name,
    List<URL> classPath,
    Recipe recipe,
    int capacity,
    int producers,
    int consumers,
    int threads,
    boolean relaxed)
    implements Serializable {

  /** The file in jcstress's working folder from which its forks read the subject. */
  static final String FILE = "subject.ser";

  boolean isLock() {
    return recipe.product().equals(Lock.class.getName());
  }

  boolean isBounded() {
    return !recipe.unbounded();
  }

  /** Writes this, and closes the stream. */
  void writeTo(OutputStream stream) throws IOException {
    try (ObjectOutputStream out = new ObjectOutputStream(stream)) {
      out.writeObject(this);
    }
  }

  /** Reads what {@link #writeTo} wrote, and closes the stream. */
  static Subject readFrom(InputStream stream) throws IOException {
    try (ObjectInputStream in = new ObjectInputStream(stream)) {
      return (Subject) in.readObject();
    } catch (ClassNotFoundException e) {
      throw new IOException(e);
    }
  }

  @Override
  public String toString() {
    if (isLock()) {
      return name + ", as a lock";
    }
    return name
        + (isBounded() ? ", as a queue of capacity " + capacity : ", as an unbounded queue")
        + (producers == 1 ? " with one producer" : " with many producers")
        + (consumers == 1 ? " and one consumer" : " and many consumers")
        + (relaxed ? ", relaxed" : "");
  }
}
