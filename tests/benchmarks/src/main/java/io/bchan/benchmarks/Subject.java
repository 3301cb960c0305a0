package io.bchan.benchmarks;

import io.bchan.benchmarks.race.Trial;
import java.util.List;

/** A queue or lock in one row, with the settings from which it gets its best. */
record Subject(String name, List<Setting> settings) {
  /** One way to run a subject. The name is empty when there is no other way. */
  record Setting(String name, Trial trial) {}

  static Subject of(String name, Trial trial) {
    return new Subject(name, List.of(new Setting("", trial)));
  }

  Subject named(String other) {
    return new Subject(other, settings);
  }

  /** Returns the name of a setting in reports and on the command line, as in JCTools/spin. */
  String label(Setting setting) {
    return setting.name().isEmpty() ? name : name + "/" + setting.name();
  }
}
