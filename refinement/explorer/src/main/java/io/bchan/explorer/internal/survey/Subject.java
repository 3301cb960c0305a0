package io.bchan.explorer.internal.survey;

import io.bchan.explorer.internal.vm.Program;
import java.util.List;
import java.util.stream.Stream;

/** A queue or a lock, and what one thread could learn of it. */
public interface Subject {
  /** Returns sentences on what was learnt. */
  List<String> account();

  /** Returns the scripts of so many calls in all, of at most so many kinds. */
  Stream<Script> scripts(int size, int mostKinds);

  Program program(Script script);
}
