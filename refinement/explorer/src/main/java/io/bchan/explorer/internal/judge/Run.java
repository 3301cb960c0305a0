package io.bchan.explorer.internal.judge;

import java.util.List;

/**
 * What a sequence of calls gave on one thread, as far as it got.
 *
 * @param waits whether the next call then waited or spun for ever
 */
public record Run(List<Answer> answers, boolean waits) {
  public boolean hasObjects() {
    return answers.stream().anyMatch(answer -> !answer.objects().isEmpty());
  }
}
