# Checks every scenario on each push and pull request.
# Set the repository variable OWT_PACKAGE to where owt is installed from: a git URL, or the path or URL of a tarball.
name: owt
on: [push, pull_request]
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm install --global "${OWT_PACKAGE:?Set the repository variable OWT_PACKAGE}"
        env:
          OWT_PACKAGE: ${{ vars.OWT_PACKAGE }}
      - run: owt check . --format github
