//! What the elements of each kind of document mean.

use super::event::Tag;
use super::flow::{Flow, Role};
use crate::hash::FastMap;
use crate::text::spelling::is_listed;

/// Elements of HTML that hold nothing, and have no closing tag.
const VOID: &str = "area base br col embed hr img input link meta param source track wbr";
/// Elements of HTML that the next one of the same name closes.
const SELF_CLOSING: &str = "dd dt li option p rp rt td th tr";
/// Styles of code in Word and LibreOffice, and in what pandoc writes for them.
const CODE_STYLES: &str = "SourceCode HTMLPreformatted PreformattedText Preformatted_20_Text";

pub(super) enum Vocabulary {
    /// XML whose first element has yet to tell.
    Unknown,
    Html,
    /// TEI, DocBook, JATS and any other XML.
    General,
    Fb2 {
        is_in_notes: bool,
    },
    Docx,
    /// `styles` has the roles that the file's own styles give; `defined` is the last of them.
    Odt {
        styles: FastMap<String, Role>,
        defined: String,
    },
}

fn html_name_role(name: &str) -> Option<Role> {
    Some(match name {
        "p" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6" => Role::Paragraph,
        "address" | "article" | "blockquote" | "body" | "caption" | "center" | "dd" | "details"
        | "dialog" | "div" | "dl" | "dt" | "fieldset" | "figcaption" | "figure" | "footer" | "form"
        | "head" | "header" | "hgroup" | "hr" | "html" | "legend" | "li" | "main" | "menu" | "ol"
        | "section" | "summary" | "table" | "tbody" | "td" | "tfoot" | "th" | "thead" | "tr" | "ul" => {
            Role::Block
        }
        "audio" | "button" | "canvas" | "datalist" | "iframe" | "math" | "nav" | "noembed" | "noscript"
        | "object" | "rp" | "rt" | "script" | "select" | "style" | "svg" | "template" | "textarea"
        | "title" | "video" => Role::Skip,
        "a" | "abbr" | "b" | "big" | "cite" | "del" | "dfn" | "em" | "font" | "i" | "img" | "ins" | "kbd"
        | "label" | "link" | "mark" | "meta" | "nobr" | "noindex" | "o:p" | "q" | "s" | "samp" | "small"
        | "span" | "strike" | "strong" | "sub" | "time" | "tt" | "u" | "var" | "wbr" => Role::Inline,
        "pre" | "xmp" => Role::Preformatted,
        "code" => Role::Code,
        "sup" => Role::Raised,
        "br" => Role::Break,
        "aside" => Role::Note,
        _ => return None,
    })
}

pub(in crate::text) fn is_html_element(name: &str) -> bool {
    html_name_role(name).is_some()
}

pub(super) fn html_role(tag: &Tag) -> Role {
    let is_hidden = tag.get("hidden").is_some_and(|how| how != "until-found")
        || tag.has("aria-hidden", &["true"]) && tag.name == "figcaption";
    if is_hidden
        || tag.has("role", &["doc-noteref", "doc-backlink", "doc-pagebreak", "navigation"])
        || tag.has("type", &["noteref", "pagebreak", "titlepage"])
        || tag.has("class", &["footnote-ref", "footnote-back", "mw-editsection", "mw-cite-backlink"])
        || tag.has("class", &["reference"]) && tag.name == "sup"
    {
        Role::Skip
    } else if tag.get("href").is_some_and(|address| address.contains('#')) {
        Role::Anchor
    } else if tag.has("role", &["doc-footnote", "note"])
        || tag.has("type", &["footnote"])
        || tag.has("class", &["footnote", "sidenote", "marginnote"])
    {
        Role::Note
    } else {
        html_name_role(&tag.name).unwrap_or(Role::Inline)
    }
}

fn html(tag: &mut Tag, flow: &mut Flow) -> Role {
    let name = tag.name.as_str();
    if flow.ancestors().next() == Some(name) && is_listed(SELF_CLOSING, name) {
        flow.close(name);
    }
    // An article's own header has its title, and is kept.
    let is_of_page = matches!(name, "header" | "footer")
        && !flow.ancestors().any(|name| matches!(name, "article" | "main" | "section" | "blockquote"));
    tag.is_empty |= is_listed(VOID, name);
    if is_of_page { Role::Skip } else { html_role(tag) }
}

fn general(tag: &Tag, flow: &Flow) -> Role {
    match tag.name.as_str() {
        "teiHeader" | "facsimile" | "standOff" | "fw" | "figDesc" | "gap" | "del" | "rdg" | "formula"
        | "math" | "egXML" | "binaryObject" | "info" | "articleinfo" | "bookinfo" | "indexterm"
        | "programlisting" | "screen" | "mediaobject" | "inlinemediaobject" | "script" | "style" => {
            Role::Skip
        }
        "sic" | "abbr" | "orig" if flow.ancestors().next() == Some("choice") => Role::Skip,
        "ab" if tag.has("type", &["codeblock"]) => Role::Skip,
        "ref" | "xref" if tag.has("type", &["note", "noteAnchor"]) || tag.has("ref-type", &["fn"]) => {
            Role::Skip
        }
        "note" | "footnote" | "fn" | "figure" => Role::Note,
        "title" if flow.is_in_paragraph() => Role::Inline,
        "p" | "para" | "simpara" | "ab" | "head" | "title" | "speaker" | "castItem" | "h1" | "h2" | "h3" => {
            Role::Paragraph
        }
        "div" | "section" | "lg" | "sp" | "list" | "item" | "listitem" | "li" | "table" | "row" | "cell"
        | "entry" | "tr" | "td" | "th" => Role::Block,
        "pre" | "preformat" | "literallayout" => Role::Preformatted,
        "lb" | "pb" | "cb" if tag.has("break", &["no"]) => Role::Glue,
        "lb" | "pb" | "cb" => Role::Wrap,
        "br" | "break" => Role::Break,
        "l" | "s" | "se" => Role::Spaced,
        "w" => Role::Word,
        "sup" | "superscript" => Role::Raised,
        "hi" if tag.has("rend", &["sup", "superscript"]) || tag.has("rendition", &["simple:superscript"]) => {
            Role::Raised
        }
        "ref" => Role::Anchor,
        "hi" | "emph" | "emphasis" | "em" | "strong" | "b" | "i" | "u" | "bold" | "italic" | "span"
        | "pc" | "c" => Role::Inline,
        _ => Role::Unknown,
    }
}

fn fb2(tag: &Tag, is_in_notes: &mut bool) -> Role {
    if tag.name == "body" {
        *is_in_notes = tag.has("name", &["notes", "comments", "footnotes"]);
    }
    match tag.name.as_str() {
        "description" | "binary" | "stylesheet" => Role::Skip,
        // It is the note's number.
        "title" if *is_in_notes => Role::Skip,
        "a" if tag.has("type", &["note"]) => Role::Skip,
        "a" => Role::Anchor,
        "p" | "subtitle" | "text-author" | "td" | "th" => Role::Paragraph,
        "v" => Role::Spaced,
        "code" => Role::Code,
        "sup" => Role::Raised,
        "emphasis" | "strong" | "style" | "strikethrough" | "sub" | "image" => Role::Inline,
        "body" | "section" | "title" | "poem" | "stanza" | "cite" | "epigraph" | "empty-line" => Role::Block,
        _ => Role::Unknown,
    }
}

fn docx(tag: &Tag, flow: &mut Flow) -> Role {
    // A property stands in `pPr` or `rPr`, and holds for the paragraph or the run around that.
    let (value, owner) = (tag.get("val").unwrap_or(""), flow.ancestors().nth(1).unwrap_or(""));
    match (tag.name.as_str(), owner) {
        ("pStyle", "p") if is_listed(CODE_STYLES, value) => flow.restyle(1, Role::Preformatted),
        ("vertAlign", "r") if value == "superscript" => flow.restyle(1, Role::Raised),
        ("vanish", "r") if !matches!(value, "0" | "false" | "off") => flow.restyle(1, Role::Skip),
        _ => {}
    }
    match tag.name.as_str() {
        "p" => Role::Paragraph,
        "del" | "moveFrom" | "Fallback" | "oMath" | "rt" | "tabs" => Role::Skip,
        "txbxContent" => Role::Note,
        "br" | "cr" => Role::Break,
        "tab" | "ptab" => Role::Spaced,
        "noBreakHyphen" => Role::Hyphen,
        "hyperlink" if tag.get("anchor").is_some() => Role::Anchor,
        _ => Role::Inline,
    }
}

fn odt(tag: &Tag, styles: &mut FastMap<String, Role>, defined: &mut String) -> Role {
    const MOST_STYLES: usize = 1 << 16;
    let style = tag.get("style-name").unwrap_or("");
    let styled = is_listed(CODE_STYLES, style).then_some(Role::Preformatted).or(styles.get(style).copied());
    if tag.name == "style" {
        tag.get("name").unwrap_or("").clone_into(defined);
    }
    let is_code = tag.get("parent-style-name").is_some_and(|parent| is_listed(CODE_STYLES, parent));
    let is_raised = tag
        .get("text-position")
        .is_some_and(|height| !height.starts_with(['0', '-']) && !height.starts_with("sub"));
    if (is_code || is_raised) && styles.len() < MOST_STYLES {
        styles.insert(defined.clone(), if is_code { Role::Preformatted } else { Role::Raised });
    }
    match tag.name.as_str() {
        "p" if styled == Some(Role::Preformatted) => Role::Preformatted,
        "p" | "h" => Role::Paragraph,
        "span" if styled == Some(Role::Raised) => Role::Raised,
        "meta" if tag.get("id").is_none() => Role::Skip,
        "settings"
        | "scripts"
        | "styles"
        | "automatic-styles"
        | "master-styles"
        | "forms"
        | "annotation"
        | "tracked-changes"
        | "note-citation"
        | "image"
        | "object"
        | "binary-data"
        | "desc"
        | "title"
        | "ruby-text"
        | "number"
        | "index-title-template"
        | "table-of-content-source" => Role::Skip,
        "note" | "frame" | "custom-shape" => Role::Note,
        "line-break" => Role::Break,
        "s" | "tab" => Role::Spaced,
        _ => Role::Inline,
    }
}

impl Vocabulary {
    fn of_root(root: &Tag) -> Self {
        let is_in = |space: &str| root.attributes.iter().any(|attribute| attribute.1.contains(space));
        match root.name.as_str() {
            "html" => Self::Html,
            "FictionBook" => Self::Fb2 { is_in_notes: false },
            "document" | "footnotes" | "endnotes" | "wordDocument"
                if is_in("wordprocessingml") || is_in("wordml") =>
            {
                Self::Docx
            }
            "document" | "document-content" if is_in("opendocument") => {
                Self::Odt { styles: FastMap::default(), defined: String::new() }
            }
            _ => Self::General,
        }
    }

    pub(super) fn open(&mut self, mut tag: Tag, flow: &mut Flow) {
        let role = match self {
            Self::Unknown => {
                *self = Self::of_root(&tag);
                Role::Block
            }
            Self::Html => html(&mut tag, flow),
            Self::General => general(&tag, flow),
            Self::Fb2 { is_in_notes } => fb2(&tag, is_in_notes),
            Self::Docx => docx(&tag, flow),
            Self::Odt { styles, defined } => odt(&tag, styles, defined),
        };
        let closed = tag.is_empty.then(|| tag.name.clone());
        flow.open(tag.name, role);
        closed.inspect(|name| flow.close(name));
    }
}
