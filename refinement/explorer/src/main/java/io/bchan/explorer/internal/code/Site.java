package io.bchan.explorer.internal.code;

/**
 * An ordered access or a fence in a class file, named without line numbers.
 *
 * @param method the name, followed by the parameter types if it is overloaded
 * @param target the volatile field, or the field that holds the VarHandle; empty for a fence
 * @param occurrence which of those in the method that are otherwise alike, from 1
 */
public record Site(
    String className, String method, String target, String operation, int occurrence) {}
