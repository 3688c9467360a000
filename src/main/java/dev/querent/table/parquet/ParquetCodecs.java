package dev.querent.table.parquet;

import dev.querent.table.TableException;
import io.airlift.compress.MalformedInputException;
import io.airlift.compress.lz4.Lz4Decompressor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** The library's decompressors, but for gzip and the legacy LZ4, for which it would need Hadoop. */
public final class ParquetCodecs implements CompressionCodecFactory {
    private final CompressionCodecFactory library = new CodecFactory(new PlainParquetConfiguration(), 0);

    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
        return switch (codec) {
            case GZIP -> new Gzip();
            case LZ4 -> new LegacyLz4();
            case UNCOMPRESSED, SNAPPY, ZSTD, LZ4_RAW -> library.getDecompressor(codec);
            default ->
                throw TableException.unreadable(
                        "Querent cannot unpack " + codec + ". Write the Parquet file with Snappy, Zstandard or gzip.");
        };
    }

    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName codec) {
        return library.getCompressor(codec);
    }

    @Override
    public void release() {
        library.release();
    }

    private static final class Gzip extends OnHeap {
        @Override
        public BytesInput decompress(BytesInput packed, int size) throws IOException {
            try (var in = new GZIPInputStream(packed.toInputStream())) {
                return BytesInput.from(in.readNBytes(size));
            }
        }
    }

    /** Hadoop puts each block behind its two lengths. Other writers gave the same codec's name to one bare block. */
    private static final class LegacyLz4 extends OnHeap {
        private static final int FRAME_HEAD = 2 * Integer.BYTES;
        private static final int MAX_RATIO = 256;

        private final Lz4Decompressor blocks = new Lz4Decompressor();

        @Override
        public BytesInput decompress(BytesInput input, int size) throws IOException {
            byte[] packed = input.toInputStream().readAllBytes();
            if (size > (long) MAX_RATIO * packed.length) {
                throw new IOException("A page states a size that LZ4 cannot reach");
            }
            var plain = new byte[size];
            if (!unframe(packed, plain) && blocks.decompress(packed, 0, packed.length, plain, 0, size) != size) {
                throw new IOException("A page is shorter than it states");
            }
            return BytesInput.from(plain);
        }

        private boolean unframe(byte[] packed, byte[] plain) {
            ByteBuffer in = ByteBuffer.wrap(packed);
            int done = 0;
            while (in.remaining() >= FRAME_HEAD) {
                int length = in.getInt();
                if (length < 0 || length > plain.length - done) {
                    return false;
                }
                // A frame that outgrew the writer's buffer has several blocks.
                for (int end = done + length; done < end; ) {
                    int block = in.remaining() < Integer.BYTES ? -1 : in.getInt();
                    if (block <= 0 || block > in.remaining()) {
                        return false;
                    }
                    try {
                        done += blocks.decompress(packed, in.position(), block, plain, done, end - done);
                    } catch (MalformedInputException notFramed) {
                        return false;
                    }
                    in.position(in.position() + block);
                }
            }
            return done == plain.length;
        }
    }

    private abstract static class OnHeap implements BytesInputDecompressor {
        @Override
        public void decompress(ByteBuffer packed, int packedSize, ByteBuffer out, int size) throws IOException {
            out.put(decompress(BytesInput.from(packed.slice(packed.position(), packedSize)), size)
                    .toInputStream()
                    .readAllBytes());
        }

        @Override
        public void release() {}
    }
}
