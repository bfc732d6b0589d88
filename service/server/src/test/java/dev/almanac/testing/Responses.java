package dev.almanac.testing;

import io.grpc.stub.StreamObserver;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;

/** Collects what a stream sends. */
public class Responses<T> implements StreamObserver<T> {
  public final List<T> all = new CopyOnWriteArrayList<>();
  public final CompletableFuture<T> first = new CompletableFuture<>();

  /** Completes with the stream's error, or with null if it had none. */
  public final CompletableFuture<Throwable> end = new CompletableFuture<>();

  @Override
  public void onNext(T response) {
    all.add(response);
    first.complete(response);
  }

  @Override
  public void onError(Throwable error) {
    first.completeExceptionally(error);
    end.complete(error);
  }

  @Override
  public void onCompleted() {
    end.complete(null);
  }
}
