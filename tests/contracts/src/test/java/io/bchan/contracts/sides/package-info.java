/**
 * What a side promises beyond the channel's contract, by whether it is for one thread, guarded by a
 * lock, or lock-free.
 */
package io.bchan.contracts.sides;
