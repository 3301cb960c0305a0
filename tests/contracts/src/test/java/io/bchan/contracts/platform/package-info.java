/**
 * Where the library runs: on virtual threads, without Vavr, and in a class loader that is
 * discarded.
 */
package io.bchan.contracts.platform;
