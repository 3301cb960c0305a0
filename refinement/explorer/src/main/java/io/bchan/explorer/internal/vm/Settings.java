package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Site;
import java.util.List;
import java.util.function.Predicate;

/**
 * The explorer's options that change what a machine does.
 *
 * @param acceptsRacesOn is given the name of a location
 */
public record Settings(
    List<Site> weakened,
    Predicate<String> acceptsRacesOn,
    boolean assertions,
    boolean timeoutsLast) {}
