//! Archives for tests. A `.parts` file holds the parts of one as text, each after a line `=== NAME`.

use std::io::Write;

pub fn zip<'a>(parts: impl IntoIterator<Item = (&'a str, &'a [u8])>) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut archive = rawzip::ZipArchiveWriter::new(&mut bytes);
    for (name, content) in parts {
        let file = archive.new_file(name).compression_method(rawzip::CompressionMethod::DEFLATE);
        let Ok((mut entry, config)) = file.start() else { continue };
        let mut writer =
            config.wrap(flate2::write::DeflateEncoder::new(&mut entry, flate2::Compression::new(6)));
        writer.write_all(content).unwrap();
        let (encoder, descriptor) = writer.finish().unwrap();
        encoder.finish().unwrap();
        entry.finish(descriptor).unwrap();
    }
    archive.finish().unwrap();
    bytes
}

pub fn zip_parts(text: &str) -> Vec<u8> {
    let parts = text.split("=== ").filter_map(|part| part.split_once('\n'));
    zip(parts.map(|(name, content)| (name, content.as_bytes())))
}
