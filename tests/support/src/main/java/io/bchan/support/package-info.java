/** Launches JVMs and reads the ring's private fields, for the tests of any module. */
@NullMarked
package io.bchan.support;

import org.jspecify.annotations.NullMarked;
