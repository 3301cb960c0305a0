package io.bchan.specs;

import io.bchan.buffer.BBuf;
import io.bchan.checker.Spec;
import io.bchan.specs.NProcBBufSpec.Vars;
import java.util.function.Function;

/** Question 8.10, the other direction: BBuf implements NProcBBuf. */
final class BBufAsNProcSpec {
  private BBufAsNProcSpec() {}

  static Definitions<BBuf<Integer>> define(Parameters parameters) {
    Spec<Vars> processes = NProcBBufSpec.spec(BufBase.of(parameters));
    Function<BBuf<Integer>, Vars> bar = b -> new Vars(b, NProcBBufSpec.pcBar(b));
    return BBufSpec.define(parameters)
        .refines("RefinesNProcBBuf", processes, bar)
        .refines("RefinesFairNProcBBuf", processes.weaklyFairEach("get"), bar);
  }
}
