package dev.almanac.bench.empty;

import dev.almanac.v1.CalendarServiceGrpc;
import io.quarkus.grpc.GrpcService;

/** Implements no call. */
@GrpcService
public class EmptyService extends CalendarServiceGrpc.CalendarServiceImplBase {}
