//! The sources of lodash, react-dom, three, TypeScript and webpack.

use lr_testkit::javascript::files;

use crate::{goal, tree};

#[test]
#[ignore = "needs RIGHTMOST_NPM"]
fn every_file_is_accepted() {
    for file in files() {
        if let Err(error) = tree(&file.text, goal(file.is_module)) {
            panic!("{}: {error}", file.path.display());
        }
    }
}
