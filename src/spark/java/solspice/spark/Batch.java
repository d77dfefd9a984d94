package solspice.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.broadcast.Broadcast;
import scala.Function1;
import scala.collection.Iterator;
import solspice.result.RowCodec;

/** One task: turns the indexes of some points into encoded rows. */
record Batch(Broadcast<Shipment> shipment) implements Function1<Iterator<Integer>, byte[][]>, Serializable {
    /** By broadcast, so that an executor parses the deck once. */
    private static final Map<Long, Workbench> BENCHES = new ConcurrentHashMap<>();

    @Override
    public byte[][] apply(Iterator<Integer> indexes) {
        Workbench bench = BENCHES.computeIfAbsent(shipment.id(), id -> new Workbench(shipment.value()));
        List<byte[]> rows = new ArrayList<>();
        while (indexes.hasNext()) {
            rows.add(RowCodec.encode(bench.run(indexes.next())));
        }
        return rows.toArray(new byte[0][]);
    }
}
