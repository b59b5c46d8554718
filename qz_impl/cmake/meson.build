# Installs the files for CMake's find_package. Meson's own module for that needs CMake to be there.

package_dir = get_option('datadir') / 'cmake' / 'qz'

# The headers are found from the package's folder, so that the prefix may move. A folder that the
# user has put outside the prefix rules that out.
include_dir = get_option('includedir') / 'qz'
if import('fs').is_absolute(package_dir)
  include_dir = get_option('prefix') / include_dir
else
  foreach folder : package_dir.split('/')
    if folder != '.'
      include_dir = '..' / include_dir
    endif
  endforeach
endif

package = {
  'include_dir': include_dir,
  'definitions': ';'.join(criteria).replace('-D', ''),
  'version': meson.project_version(),
  'major': meson.project_version().split('.')[0],
}
foreach name : ['qz-config.cmake', 'qz-config-version.cmake']
  configure_file(input: name + '.in', output: name, configuration: package, install_dir: package_dir)
endforeach
install_data('qz-requirements.cmake', install_dir: package_dir)
