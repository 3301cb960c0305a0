package io.bchan.packaging;

import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;

/** The published modules, and where the build has put their files. */
enum Artifact {
  CHANNEL("channel"),
  BUFFER("buffer"),
  BAKERY("bakery-guarded"),
  INTERPROCESS("interprocess"),
  CHECKER("refinement/checker"),
  SPECS("refinement/specs"),
  EXPLORER("refinement/explorer"),
  JQWIK("refinement/jqwik"),
  CLI("refinement/cli");

  static final Path ROOT = Path.of(System.getProperty("bchan.root")).normalize();
  static final String VERSION = System.getProperty("bchan.version");

  /** The bill of materials, as it is published. */
  static final Path BOM = ROOT.resolve("bom/.flattened-pom.xml");

  final String folder;

  Artifact(String folder) {
    this.folder = folder;
  }

  String id() {
    return "bchan-" + Path.of(folder).getFileName();
  }

  /** The name of one of its files in a repository, such as that for "-sources.jar". */
  String fileName(String ending) {
    return id() + "-" + VERSION + ending;
  }

  Path built(String ending) {
    return ending.equals(".pom")
        ? ROOT.resolve(folder).resolve(".flattened-pom.xml")
        : ROOT.resolve(folder).resolve("target").resolve(fileName(ending));
  }

  Path installed(Path repository, String ending) {
    return repository.resolve("io/bchan").resolve(id()).resolve(VERSION).resolve(fileName(ending));
  }

  ModuleDescriptor descriptor() {
    return ModuleFinder.of(built(".jar")).findAll().iterator().next().descriptor();
  }
}
