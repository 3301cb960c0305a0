package io.bchan.contracts.channel;

/** The part of the contract that a sender and a receiver keep though they are not one channel. */
public interface SendAndReceiveContract
    extends CapacityContract,
        BatchContract,
        TimedBatchContract,
        LingerContract,
        SelectContract,
        SelectOptionsContract,
        WakingContract,
        WaitingContract,
        InterruptContract,
        CloseContract,
        CancelContract,
        StreamContract,
        FutureContract,
        IdleFutureContract,
        FlowContract,
        TrafficContract,
        ParkingContract {}
